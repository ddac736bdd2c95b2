/* A town or a region gets a transverse Mercator projection about its median, where the scale is all
 * but constant. Anything wider gets the normal one, where north stays up and the scale is set line
 * by line. Positions are counted in coarse bins, so a few more lines seldom change the plane. */
#include "core/geometry/projection.h"

#include <stdio.h>

#include "core/base/values.h"
#include "core/geometry/line_set.h"
#include "core/geometry/point.h"

enum {
    BINS_PER_DEGREE = 4,
    COLUMNS = 360 * BINS_PER_DEGREE,
    ROWS = 180 * BINS_PER_DEGREE + 1
};

/* About 500 km, where the local scale is 0.3% too large. */
#define LOCAL_RADIUS_DEGREES 4.5

typedef struct survey {
    size_t count;
    size_t columns[COLUMNS], rows[ROWS]; /* lines by their anchor */
    size_t crossings[COLUMNS];           /* segments by the columns they touch */
    size_t past_east, past_west;         /* points beyond 180 degrees */
} survey;

static int column_of(double longitude) {
    return (int)((longitude + 540) * BINS_PER_DEGREE + 0.5) % COLUMNS;
}

static double longitude_of(int column) {
    return (double)(column % COLUMNS) / BINS_PER_DEGREE - 180;
}

static void count_crossings(survey *found, const double *xy, size_t count, double degrees) {
    int before = -1;
    for (const double *point = xy; point < xy + 2 * count; point += 2) {
        if (!rl_is_on_globe(point, degrees))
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

static bool is_local(const rl_line_set *lines, double degrees, double longitude, double latitude) {
    const double radians = RL_DEGREE;
    double sine = sin(latitude * radians);
    double cosine = cos(latitude * radians);
    size_t far = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const double *point = rl_set_anchor(lines, i);
        double east = point[0] * degrees - longitude;
        double north = point[1] * degrees;
        if (!rl_is_on_globe(point, degrees) ||
            fabs(east) + fabs(north - latitude) < LOCAL_RADIUS_DEGREES)
            continue;
        far += sine * sin(north * radians) + cosine * cos(north * radians) * cos(east * radians) <
               cos(LOCAL_RADIUS_DEGREES * radians);
    }
    return far <= rl_stray_allowance(lines);
}

/* With every digit of a double of this size, and a decimal point in every locale. */
static rl_number_text in_full(double metres) {
    rl_number_text number;
    (void)snprintf(number.text, sizeof number.text, "%.0f.%012.0f", floor(metres),
                   floor((metres - floor(metres)) * 1e12));
    return number;
}

void rl_projection_choose(const rl_line_set *lines, rl_plane *plane) {
    double degrees = plane->crs.unit;
    survey found = {0};
    for (size_t i = 0; i < lines->count; i++) {
        const double *point = rl_set_anchor(lines, i);
        if (!rl_is_on_globe(point, degrees))
            continue;
        found.count++;
        found.columns[column_of(point[0] * degrees)]++;
        found.rows[(int)((point[1] * degrees + 90) * BINS_PER_DEGREE + 0.5)]++;
        size_t count = 0;
        const double *xy = rl_set_line(lines, i, &count);
        count_crossings(&found, xy, count, degrees);
    }
    int cut = find_cut(&found);
    double longitude = longitude_of(median_bin(found.columns, COLUMNS, cut, found.count));
    double latitude = (double)median_bin(found.rows, ROWS, 0, found.count) / BINS_PER_DEGREE - 90;
    bool local = is_local(lines, degrees, longitude, latitude);

    if (found.past_east > 0 || found.past_west > 0) {
        double middle = longitude < 0 ? longitude + 360 : longitude;
        plane->west = (found.past_east >= found.past_west ? middle : middle - 360) - 180;
        if (fabs(longitude) < 90 && found.past_east + found.past_west <= RL_MOST_STRAYS)
            plane->west = -180;
    }
    plane->width = 360 * RL_DEGREE * plane->crs.major;
    (void)snprintf(plane->projection, sizeof plane->projection,
                   "+proj=%s +lon_0=%s +lat_0=%s +a=%s +b=%s", local ? "tmerc" : "merc",
                   rl_format_number(local ? longitude : longitude_of(cut + COLUMNS / 2)).text,
                   rl_format_number(local ? latitude : 0).text, in_full(plane->crs.major).text,
                   in_full(plane->crs.minor).text);
}
