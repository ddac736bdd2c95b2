/* Prints the family and the style of the face that the first argument names. Then it prints the
 * width of each line of standard input in millionths of an em, with the second as letter spacing.
 * Notices go to standard error. The Python tests drive it. */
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
    const char *family = NULL, *style = NULL;
    rl_lettering lettering = {0};
    fine = fine && rl_fonts_resolve(fonts, NULL, &family, &style) == RL_OK &&
           (argc < 3 || rl_span_number(rl_span_of(argv[2]), &lettering.letter_spacing));
    if (fine)
        printf("%s\n%s\n", family, style);
    char line[4096];
    while (fine && fgets(line, sizeof line, stdin)) {
        double width = 0;
        line[strcspn(line, "\n")] = '\0';
        fine = rl_fonts_measure_lettering(line, &lettering, &width, fonts);
        printf("%lld\n", llround(width * 1e6));
    }
    if (!fine)
        print_notice(error.message, NULL);
    rl_fonts_free(fonts);
    rl_options_free(options);
    return fine ? 0 : 1;
}
