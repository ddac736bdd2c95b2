/* A road's class and number follow from its name, so that the order of the lines plays no part. */
#include "tests/core/free/towns.h"

#include "tests/core/placement/old_town.h"
#include "tests/core/placement/random_town.h"

static unsigned hash_of(const char *name) {
    unsigned hash = 0;
    for (; name && *name; name++)
        hash = 31 * hash + (unsigned char)*name;
    return hash;
}

static bool give_class(sketch *s) {
    static const char *const CLASSES[] = {"main", "middle", "minor", "minor", "path"};
    s->attributes[RL_ATTRIBUTE_CLASS] = CLASSES[hash_of(s->attributes[RL_ATTRIBUTE_NAME]) % 5];
    return true;
}

static bool give_number(sketch *s) {
    static const char *const NUMBERS[] = {"A 1", NULL, "B 27;A 1", NULL, NULL, "7", NULL};
    s->attributes[RL_ATTRIBUTE_REF] = NUMBERS[hash_of(s->attributes[RL_ATTRIBUTE_NAME]) % 7];
    return give_class(s);
}

static bool give_han(sketch *s) {
    static const char *const NAMES[] = {"中山北路二段", "民生東路", "長安西路一百巷", "仁愛路"};
    unsigned hash = hash_of(s->attributes[RL_ATTRIBUTE_NAME]);
    if (hash % 3 == 1)
        s->attributes[RL_ATTRIBUTE_NAME] = NAMES[hash / 3 % 4];
    return give_class(s);
}

static bool give_all(sketch *s) {
    return give_han(s) && give_number(s);
}

sketch *town_create(int seed, const char *options) {
    sketch *s = sketch_create(seed % ROTATIONS);
    sketch_options(s, "language=en threads=1");
    sketch_options(s, options);
    return s;
}

static void set_options(sketch *s, int extras) {
    if (extras & WITH_CLASSES)
        sketch_options(s, "class-font-sizes=main=10,middle=8,minor=6.5,path=6.5 "
                          "class-capitals=main class-letter-spacings=middle=0.1");
    if (extras & WITH_THIN_ROADS)
        sketch_options(s, "class-beside=path=0.4");
    if (extras & WITH_HAN)
        sketch_options(s, "upright=yes");
    if (extras & WITH_ROUTES)
        s->dress = extras & WITH_HAN ? give_all : give_number;
    else
        s->dress = extras & WITH_HAN ? give_han : give_class;
}

void town_draw(sketch *s, int seed, int extras) {
    set_options(s, extras);
    if (seed % 2 == 0)
        draw_old_town(s, (uint64_t)seed);
    else
        draw_random_town(s, (uint64_t)seed, 10 + seed % 20, extras & DRAWN_BACKWARDS);
    s->attributes[RL_ATTRIBUTE_FONT_SIZE] = s->attributes[RL_ATTRIBUTE_CLASS] = NULL;
    if (extras & WITH_OBSTACLES) {
        sketch_obstacle(s, "POLYGON ((9 9, 19 11, 17 18, 8 16, 9 9))");
        sketch_obstacle(s, "LINESTRING (-5 27, 20 24, 33 29, 36 -5)");
        sketch_obstacle(s, "MULTIPOINT (3 3, 25 5, 28 17, 41 12, 44 25)");
    }
    if (extras & WITH_SQUARES) {
        sketch_square(s, "Old Market Square", (rl_box){21, 8, 30, 15});
        sketch_square(s, "Corn Place", (rl_box){2, 18, 7, 23});
    }
    if (extras & WITH_PAGES) {
        sketch_frame(s, (rl_box){-2, 2, 28, 26}, 0);
        sketch_frame(s, (rl_box){18, 6, 46, 30}, 25);
    }
}
