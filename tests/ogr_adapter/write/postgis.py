"""A PostGIS server of the tests' own. It listens only on a socket in a temporary folder."""
import atexit
import functools
import itertools
import json
import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from tests.support import FolderTest

PORT = 5432  # only part of the socket's name
OWNER = "mapper"


def find_programs():
    """The folder with the programs of the newest PostgreSQL that has PostGIS, or None."""
    versions = [path.parents[1].name
                for path in Path("/usr/share/postgresql").glob("*/extension/postgis.control")]
    folders = [Path("/usr/lib/postgresql", name, "bin") for name in sorted(versions, key=float)]
    return next((folder for folder in reversed(folders) if (folder / "initdb").exists()), None)


class Server:
    def __init__(self):
        self.programs = find_programs()
        self.folder = Path(tempfile.mkdtemp(prefix="roadlabel-pg-"))
        atexit.register(shutil.rmtree, self.folder)
        # libpq's variables could send a connection elsewhere.
        for name in [name for name in os.environ if name.startswith("PG")]:
            del os.environ[name]
        account = {}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            account = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
        data = self.folder / "data"
        subprocess.run([self.programs / "initdb", "--no-sync", "--auth=trust", "--locale=C",
                        "--encoding=UTF8", f"--username={OWNER}", data],
                       cwd=self.folder, check=True, stdout=subprocess.DEVNULL, **account)
        (data / "pg_hba.conf").write_text(f"local all {OWNER} trust\nlocal all all scram-sha-256\n")
        with open(self.folder / "log", "wb") as log:
            self.process = subprocess.Popen(
                [self.programs / "postgres", "-D", data, "-k", self.folder, "-p", str(PORT),
                 "-c", "listen_addresses=", "-c", "fsync=off", "-c", "shared_buffers=16MB",
                 "-c", "autovacuum=off"], cwd=self.folder, stdout=log, stderr=log, **account)
        atexit.register(self.stop)
        self.wait_until_ready()
        self.sql("template1", "CREATE EXTENSION postgis")
        self.numbers = itertools.count()

    def wait_until_ready(self):
        deadline = time.monotonic() + 120
        while subprocess.run([self.programs / "pg_isready", "-q", "-d",
                              self.settings("postgres")]).returncode != 0:
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError((self.folder / "log").read_text())
            time.sleep(0.1)

    def stop(self):
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def settings(self, database, user=OWNER):
        return f"host={self.folder} port={PORT} dbname={database} user={user}"

    def psql(self, database):
        """The command for a session that reads its statements from standard input."""
        return [self.programs / "psql", "-XAtq", "-v", "ON_ERROR_STOP=1", "-d",
                self.settings(database) + " client_encoding=UTF8"]

    def sql(self, database, script):
        done = subprocess.run(self.psql(database), input=script, capture_output=True,
                              encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout


server = functools.cache(Server)


@unittest.skipUnless(find_programs(), "PostgreSQL with PostGIS is not installed")
class PostGISTest(FolderTest):
    """A test with an empty folder, and an empty database that has PostGIS.

    `self.address` is that database for GDAL, and `self.url` the same as postgresql://.
    """

    def setUp(self):
        super().setUp()
        self.server = server()
        self.database = f"test_{next(self.server.numbers)}"
        self.server.sql("postgres", f"CREATE DATABASE {self.database}")
        self.addCleanup(self.server.sql, "postgres", f"DROP DATABASE {self.database} (FORCE)")
        self.address = "PG:" + self.server.settings(self.database)
        self.url = (f"postgresql:///{self.database}?host={self.server.folder}&port={PORT}"
                    f"&user={OWNER}")

    def execute(self, script):
        self.server.sql(self.database, script)

    def select(self, query):
        """The rows of a query, as tuples. Its columns must have different names."""
        text = self.server.sql(self.database, f"SELECT json_agg(found) FROM ({query}) AS found")
        return [tuple(row.values()) for row in json.loads(text.strip() or "[]")]
