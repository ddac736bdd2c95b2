/* Prints the width of each line of standard input, in millionths of an em, in the font that the
 * argument names. Notices go to standard error. The Python tests drive it. */
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "ogr_adapter/text/fonts.h"

static void print_notice(const char *message, void *user) {
    (void)user;
    (void)fprintf(stderr, "%s\n", message);
}

int main(int argc, char **argv) {
    (void)setlocale(LC_ALL, "");
    rl_error error = {"out of memory"};
    rl_fonts *fonts = NULL;
    rl_options *options = rl_options_create();
    bool fine =
        options && rl_options_set(options, "font", argc > 1 ? argv[1] : NULL, &error) == RL_OK;
    if (fine) {
        rl_options_set_notice(options, print_notice, NULL);
        fine = rl_fonts_open(options, &fonts, &error) == RL_OK;
    }
    char line[4096];
    while (fine && fgets(line, sizeof line, stdin)) {
        double width = 0;
        line[strcspn(line, "\n")] = '\0';
        fine = rl_fonts_measure(line, &width, fonts);
        printf("%lld\n", llround(width * 1e6));
    }
    if (!fine)
        print_notice(error.message, NULL);
    rl_fonts_free(fonts);
    rl_options_free(options);
    return fine ? 0 : 1;
}
