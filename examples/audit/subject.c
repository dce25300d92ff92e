/* A subject in C:  cc -O2 subject.c -o subject && invperm audit --command ./subject
 *
 * Each request is one line, such as {"op": "inversions", "args": [[2, 3, 1]]}. Its arguments hold
 * nothing but integers, so these operations need no JSON library.
 */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST 4096
/* The number of partitions of 417 does not fit in 64 bits. */
#define LAST_K 416

static char line[1 << 16];
static long numbers[MOST];
static int n;

static void read_numbers(char *at) {
    for (n = 0; *at && n < MOST;) {
        if (isdigit((unsigned char)*at))
            numbers[n++] = strtol(at, &at, 10);
        else
            at++;
    }
}

static int smaller_after(int i) {
    int smaller = 0;
    for (int j = i + 1; j < n; j++) smaller += numbers[j] < numbers[i];
    return smaller;
}

static void inversions(void) {
    long total = 0;
    for (int i = 0; i < n; i++) total += smaller_after(i);
    printf("{\"result\": %ld}\n", total);
}

static void inversion_table(void) {
    printf("{\"result\": [");
    for (int i = 0; i < n; i++) printf("%s%d", i ? ", " : "", smaller_after(i));
    printf("]}\n");
}

/* The 132-avoiders only, which Theorem 3 counts by partitions. The numbers are k, 1, 3, 2. */
static void count(void) {
    long k = numbers[0];
    if (!strstr(line, "[[1, 3, 2]]") || k > LAST_K) {
        printf("{\"unsupported\": \"only 132, up to k = %d\"}\n", LAST_K);
        return;
    }
    uint64_t *ways = calloc(k + 1, sizeof *ways);
    if (!ways) exit(1);
    ways[0] = 1;
    for (long part = 1; part <= k; part++)
        for (long sum = part; sum <= k; sum++) ways[sum] += ways[sum - part];
    printf("{\"result\": %" PRIu64 "}\n", ways[k]);
    free(ways);
}

/* No operation of the protocol: conjugation.py declares it. The numbers are the parts. */
static void conjugate(void) {
    printf("{\"result\": [");
    for (long column = 1; n && column <= numbers[0]; column++) {
        int height = 0;
        while (height < n && numbers[height] >= column) height++;
        printf("%s%d", column > 1 ? ", " : "", height);
    }
    printf("]}\n");
}

int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        read_numbers(line);
        if (strstr(line, "\"operations\""))
            printf("{\"result\": [\"inversions\", \"inversion_table\", \"count\", \"conjugate\"]}\n");
        else if (strstr(line, "\"inversions\""))
            inversions();
        else if (strstr(line, "\"inversion_table\""))
            inversion_table();
        else if (strstr(line, "\"count\""))
            count();
        else if (strstr(line, "\"conjugate\""))
            conjugate();
        else
            printf("{\"error\": \"no such operation\"}\n");
        fflush(stdout); /* The audit waits for each reply before it asks again. */
    }
    return 0;
}
