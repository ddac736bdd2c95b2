/* The text files that the build turns into C. */
#ifndef RL_NAMES_BUILT_IN_H
#define RL_NAMES_BUILT_IN_H

#include <stdint.h>

typedef struct rl_built_in {
    const char *code; /* the file's name without its extension */
    const unsigned char *text;
} rl_built_in;

enum {
    RL_MAX_LANGUAGES = 32 /* the bits of a mask */
};

/* Those in dictionaries/ and in class_tables/. */
extern const rl_built_in RL_LANGUAGES[], RL_CLASS_TABLES[];
extern const int32_t RL_LANGUAGE_COUNT, RL_CLASS_TABLE_COUNT;

#endif
