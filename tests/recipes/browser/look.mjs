// Opens the page of a folder of tiles in Chromium, served on loopback, and looks at it.
//
//   node look.mjs CHROMIUM FOLDER VIEWS
//
// VIEWS is a JSON list of {center, zoom, bearing, width, height, picture, bare}. A bare view has
// only the labels, on white, and its leaders in red. Prints, as JSON, the features drawn in each
// view and everything that the page complained of.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import {once} from "node:events";
import {fileURLToPath} from "node:url";
import {chromium} from "playwright-core";

const [executablePath, folder, views] = process.argv.slice(2);
const library = fileURLToPath(new URL("node_modules/maplibre-gl/dist", import.meta.url));
const TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"};
const PREFIX = "/some/where/"; // the page must not need the server's root
const complaints = [];

const server = http.createServer((request, response) => {
    const name = decodeURIComponent(request.url).slice(PREFIX.length);
    const file = path.join(name.startsWith("maplibre-gl.") ? library : folder, name);
    if (request.url.startsWith(PREFIX) && fs.existsSync(file)) {
        response.setHeader("content-type", TYPES[path.extname(file)] ?? "application/octet-stream");
        response.end(fs.readFileSync(file));
        return;
    }
    if (!/^(roads\/)?\d+\/\d+\/\d+\.pbf$/.test(name)) // a tile with nothing in it has no file
        complaints.push(`no file for ${request.url}`);
    response.writeHead(404).end();
}).listen(0, "127.0.0.1");
await once(server, "listening");

// This runs in the page.
async function show({center, zoom, bearing, bare}) {
    const {map} = window;
    for (const {id} of map.getStyle().layers) {
        if (!id.startsWith("roadlabel-"))
            map.setLayoutProperty(id, "visibility", bare ? "none" : "visible");
        else if (bare && id.includes("leaders"))
            map.setPaintProperty(id, "line-color", "red").setPaintProperty(id, "line-width", 2);
    }
    document.querySelector(".maplibregl-control-container").hidden = bare;
    map.resize();
    map.jumpTo({center, zoom, bearing});
    await map.once("idle");
    return map.queryRenderedFeatures().map(({layer, properties}) => ({layer: layer.id, ...properties}));
}

const browser = await chromium.launch({executablePath, args: [
    "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]});
try {
    const page = await browser.newPage({viewport: {width: 300, height: 200}});
    page.setDefaultTimeout(300000);
    page.on("pageerror", error => complaints.push(error.message));
    page.on("console", message => {
        if (["error", "warning"].includes(message.type()) && !/404|GL Driver/.test(message.text()))
            complaints.push(message.text());
    });
    await page.goto(`http://127.0.0.1:${server.address().port}${PREFIX}index.html`);
    await page.waitForFunction(() => window.map?.loaded?.() || document.getElementById("note").textContent);
    const note = await page.textContent("#note");
    if (note)
        throw new Error(note);
    const drawn = [];
    for (const view of JSON.parse(views)) {
        await page.setViewportSize({width: view.width, height: view.height});
        drawn.push(await page.evaluate(show, view));
        await page.screenshot({path: view.picture});
    }
    console.log(JSON.stringify({drawn, complaints}));
} finally {
    await browser.close();
    server.close();
}
