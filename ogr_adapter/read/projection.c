/* A town or a region gets a transverse Mercator projection about its median, where the scale is all
 * but constant. Anything wider gets the normal one, where north stays up and the scale is set line
 * by line. Positions are counted in coarse bins, so a few more lines seldom change the frame. */
#include "ogr_adapter/read/projection.h"

#include <cpl_string.h>
#include <math.h>

enum {
    BINS_PER_DEGREE = 4,
    COLUMNS = 360 * BINS_PER_DEGREE,
    ROWS = 180 * BINS_PER_DEGREE + 1
};
enum {
    MOST_STRAYS = 10
};

/* About 500 km, where the local scale is 0.3% too large. */
#define LOCAL_RADIUS_DEGREES 4.5

typedef struct survey {
    size_t count;
    size_t columns[COLUMNS], rows[ROWS]; /* lines by their anchor */
    size_t crossings[COLUMNS];           /* segments by the columns they touch */
    size_t past_east, past_west;         /* points beyond 180 degrees */
} survey;

size_t rl_stray_allowance(size_t line_count) {
    return line_count / 10 < MOST_STRAYS ? line_count / 10 : MOST_STRAYS;
}

static bool is_on_globe(const double *point, double degrees) {
    return fabs(point[0] * degrees) <= 360 && fabs(point[1] * degrees) <= 90;
}

static int column_of(double longitude) {
    return (int)((longitude + 540) * BINS_PER_DEGREE + 0.5) % COLUMNS;
}

static double longitude_of(int column) {
    return (double)(column % COLUMNS) / BINS_PER_DEGREE - 180;
}

static void count_crossings(survey *found, const double *xy, size_t count, double degrees) {
    int before = -1;
    for (const double *point = xy; point < xy + 2 * count; point += 2) {
        if (!is_on_globe(point, degrees))
            return;
        found->past_east += point[0] * degrees > 180;
        found->past_west += point[0] * degrees < -180;
        int column = column_of(point[0] * degrees);
        int eastward = before < 0 ? 0 : (column - before + COLUMNS) % COLUMNS;
        int from = before >= 0 && eastward <= COLUMNS / 2 ? before : column;
        int steps = eastward <= COLUMNS / 2 ? eastward : COLUMNS - eastward;
        for (int step = 0; before >= 0 && step <= steps; step++)
            found->crossings[(from + step) % COLUMNS]++;
        before = column;
    }
}

/* The middle of the widest run of the least used columns. */
static int find_cut(const survey *found) {
    size_t least = SIZE_MAX;
    for (int column = 0; column < COLUMNS; column++)
        least = found->crossings[column] < least ? found->crossings[column] : least;
    int cut = 0;
    int widest = 0;
    for (int column = 0, run = 0; column < 2 * COLUMNS && widest < COLUMNS; column++) {
        run = found->crossings[column % COLUMNS] == least ? run + 1 : 0;
        if (run > widest) {
            widest = run;
            cut = (column - run / 2) % COLUMNS;
        }
    }
    return cut;
}

/* Counting from bin `first`, round the end. */
static int median_bin(const size_t *bins, int bin_count, int first, size_t total) {
    int bin = first;
    for (size_t seen = bins[bin]; 2 * seen < total; seen += bins[bin])
        bin = (bin + 1) % bin_count;
    return bin;
}

static bool is_local(const rl_read_lines *lines, double degrees, double longitude,
                     double latitude) {
    const double radians = RL_RADIANS_PER_DEGREE;
    double sine = sin(latitude * radians);
    double cosine = cos(latitude * radians);
    size_t far = 0;
    for (size_t i = 0; i < lines->all.count; i++) {
        const double *point = rl_read_line_anchor(lines, i);
        double east = point[0] * degrees - longitude;
        double north = point[1] * degrees;
        if (!is_on_globe(point, degrees) ||
            fabs(east) + fabs(north - latitude) < LOCAL_RADIUS_DEGREES)
            continue;
        far += sine * sin(north * radians) + cosine * cos(north * radians) * cos(east * radians) <
               cos(LOCAL_RADIUS_DEGREES * radians);
    }
    return far <= rl_stray_allowance(lines->all.count);
}

rl_projection rl_projection_choose(OGRSpatialReferenceH crs, const rl_read_lines *lines) {
    double degrees = rl_crs_degrees(crs);
    survey found = {0};
    for (size_t i = 0; i < lines->all.count; i++) {
        const double *point = rl_read_line_anchor(lines, i);
        if (!is_on_globe(point, degrees))
            continue;
        found.count++;
        found.columns[column_of(point[0] * degrees)]++;
        found.rows[(int)((point[1] * degrees + 90) * BINS_PER_DEGREE + 0.5)]++;
        size_t count = 0;
        const double *xy = rl_read_line_at(lines, i, &count);
        count_crossings(&found, xy, count, degrees);
    }
    int cut = find_cut(&found);
    double longitude = longitude_of(median_bin(found.columns, COLUMNS, cut, found.count));
    double latitude = (double)median_bin(found.rows, ROWS, 0, found.count) / BINS_PER_DEGREE - 90;
    bool local = is_local(lines, degrees, longitude, latitude);

    double major = OSRGetSemiMajor(crs, NULL);
    rl_projection projection = {.west = -180};
    if (found.past_east > 0 || found.past_west > 0) {
        double middle = longitude < 0 ? longitude + 360 : longitude;
        projection.west = (found.past_east >= found.past_west ? middle : middle - 360) - 180;
        if (fabs(longitude) < 90 && found.past_east + found.past_west <= MOST_STRAYS)
            projection.west = -180;
    }
    projection.width = 360 * RL_RADIANS_PER_DEGREE * major;
    CPLsnprintf(projection.definition, sizeof projection.definition,
                "+proj=%s +lon_0=%.2f +lat_0=%.2f +a=%.17g +b=%.17g", local ? "tmerc" : "merc",
                local ? longitude : longitude_of(cut + COLUMNS / 2), local ? latitude : 0, major,
                OSRGetSemiMinor(crs, NULL));
    return projection;
}
