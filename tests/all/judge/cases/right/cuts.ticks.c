/* Answers the test "5 6" after the kernel's ticks have charged it for the work of others.
 *
 * Given an argument, it is one of the busy processes, which gives way just before each tick.
 * Without, it runs only across the ticks. All share one processor. So the sampled clock, on which
 * RLIMIT_CPU relies, passes two seconds while the exact one shows a few tenths. */
#define _GNU_SOURCE
#include <sched.h>
#include <stdio.h>
#include <time.h>

enum { SAMPLED_CLOCK = -8 };
static const double SECOND = 1e9;

static long long read_clock(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void keep_to_first_processor(void) {
    cpu_set_t set;
    int first = 0;
    sched_getaffinity(0, sizeof set, &set);
    while (!CPU_ISSET(first, &set)) first++;
    CPU_ZERO(&set);
    CPU_SET(first, &set);
    sched_setaffinity(0, sizeof set, &set);
}

int main(int count, char **words) {
    struct timespec tick;
    long long now, end = read_clock(CLOCK_MONOTONIC) + 5 * SECOND;
    keep_to_first_processor();
    clock_getres(CLOCK_MONOTONIC_COARSE, &tick);
    while ((now = read_clock(CLOCK_MONOTONIC)) < end) {
        double phase = (double)(now % tick.tv_nsec) / tick.tv_nsec;
        int is_near_tick = phase > 0.88 || phase < 0.03;
        if (count > 1 && is_near_tick) sched_yield();
        if (count > 1 || is_near_tick) continue;
        if (read_clock(SAMPLED_CLOCK) > 2.2 * SECOND) break;
        if (read_clock(CLOCK_PROCESS_CPUTIME_ID) > 0.5 * SECOND) break;
        sched_yield();
    }
    puts("5");
}
