/*
 * The model of the test FMUs, which fmi2.c and fmi3.c include:
 *
 *   x' = -k x + u,  y = gain x + u + (on ? 100 : 0)
 *   a ball at height h that falls with g and bounces with half its speed (model exchange only)
 *   ticks counts time events, one each period
 *   passes counts the edges of the window 0.1 < t < 0.45, which are state events
 *   latch is the time of the step event that follows x < 0.5
 *
 * It holds the importer to the standard's calling sequence, and writes each breach to the file BREACHES.
 */
#include <fcntl.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { OK, WARNING, DISCARD, ERROR, FATAL };
enum { INSTANTIATED = 1, INITIALISING = 2, EVENT = 4, CONTINUOUS = 8, STEP = 16, TERMINATED = 32, FAILED = 64, DEAD = 128 };
enum { X, H, V, DX, DH, DV, K, G, PERIOD, NOMINAL, FAULT, GAIN, U, ON, Y, TICKS, PASSES, LATCH, HISTORY, PID, LETTER, COUNT };
enum { NONE, FAIL, SEGFAULT, HANG, ABORT, EXIT, NOISE, LEAK, STOP, DIE, CRASH_ON_FREE, NOT_A_NUMBER, SPOIL, CHATTER, PICKY };

typedef struct {
    int mode, cosimulation, eventMode, setUp, settled, fixedStep, inputsSet, inWindow, logging;
    double time, floor, lastStep, values[COUNT], matrix[4];
    unsigned char echo[16][8];
    void (*logger)();
} Model;

static int instancesOfThisLibrary;

static void require(int holds, const char *what) {
    if (!holds) {
        FILE *file = fopen(BREACHES, "a");
        fprintf(file, "%s\n", what);
        fclose(file);
        abort();
    }
}

#define IN(modes) require(m->mode & (modes), __func__)
#define RUNNING (EVENT | CONTINUOUS | STEP)

static void complain(Model *m);

static Model *create(const char *token, const char *resources, int cosimulation, void (*logger)()) {
    if (getenv("SPOILED") || !strcmp(token, "refuse")) return NULL;
    if (!strcmp(token, "once")) require(setenv("SPOILED", "1", 1) == 0, "setenv");
    Model *m = calloc(1, sizeof(Model));
    *m = (Model){.mode = INSTANTIATED, .cosimulation = cosimulation, .logger = logger, .matrix = {1, 2, 3, 4}};
    m->fixedStep = !strcmp(token, "fixed");
    double *v = m->values;
    v[X] = v[H] = v[K] = v[GAIN] = v[NOMINAL] = 1;
    v[LATCH] = -1;
    v[HISTORY] = ++instancesOfThisLibrary + rand() % 1000 + 1000 * (access("litter", F_OK) == 0);
    v[PID] = getpid();
    char path[4096];
    snprintf(path, sizeof path, "%sletter.txt", resources);
    FILE *file = fopen(path, "r");
    require(file != NULL, "the resources are not where the importer says");
    v[LETTER] = fgetc(file);
    fclose(file);
    fclose(fopen("litter", "w"));
    return m;
}

static void destroy(Model *m) {
    IN(INSTANTIATED | TERMINATED | FAILED);
    if (m->values[FAULT] == CRASH_ON_FREE) abort();
    free(m);
}

static double get(Model *m, unsigned reference) {
    double *v = m->values;
    IN(RUNNING);
    /* Without an event mode there is no lawful way to see what new inputs do, so only then is this let pass. */
    require(!(m->inputsSet && m->eventMode), "get after set in step mode");
    v[DX] = -v[K] * v[X] + v[U];
    v[DH] = v[V];
    v[DV] = -v[G];
    v[Y] = v[FAULT] == NOT_A_NUMBER && m->time > 0.3 ? NAN : v[GAIN] * v[X] + v[U] + (v[ON] ? 100 : 0);
    return v[reference];
}

static void set(Model *m, unsigned reference, double value) {
    if (reference == U || reference == ON) {
        /* The inputs jump, which is an event. */
        IN(INITIALISING | EVENT | STEP);
        m->inputsSet = m->mode == STEP;
        m->settled = 0;
    } else {
        require(reference <= V || (reference >= K && reference <= GAIN), "set of a calculated variable");
        IN(INSTANTIATED);
    }
    m->values[reference] = value;
}

static int misbehave(Model *m) {
    switch (m->time < 0.3 ? NONE : (int) m->values[FAULT]) {
    case FAIL: complain(m); m->mode = FAILED; return ERROR;
    case DIE: m->mode = DEAD; return FATAL;
    case SEGFAULT: puts("about to fall"); *(volatile int *) 8 = 1; break;
    case HANG: fclose(fopen("hanging", "w")); for (;;) pause();
    case ABORT: fputs("assertion failed", stderr); abort();
    case EXIT: exit(3);
    case NOISE:
        for (int i = 0; i < 100000; i++) putchar(i);
        require(getchar() == EOF, "standard input is not empty");
        break;
    case LEAK: for (int i = 0; i < 25; i++) open("/dev/null", O_RDONLY); break;
    case SPOIL: setenv("SPOILED", "1", 1); break;
    }
    return OK;
}

static int wantsToStop(Model *m) { return m->values[FAULT] == STOP && m->time >= 0.5; }
static double nextTick(Model *m) { return m->values[PERIOD] ? (m->values[TICKS] + 1) * m->values[PERIOD] : INFINITY; }
static double window(Model *m) { return (m->time - 0.1) * (0.45 - m->time); }

static int exitInitialisation(Model *m) {
    IN(INITIALISING);
    m->mode = m->cosimulation && !m->eventMode ? STEP : EVENT;
    m->floor = m->lastStep = m->time;
    return OK;
}

static int doStep(Model *m, double from, double size, int *event) {
    double *v = m->values;
    IN(STEP);
    require(size > 0 && fabs(from - m->time) < 1e-12, "a step from another time");
    require(!m->fixedStep || from == 0 || size == m->lastStep, "steps of several lengths");
    m->lastStep = size;
    require(!m->eventMode || m->time < nextTick(m), "an event was not handled");
    *event = m->eventMode && nextTick(m) <= from + size;
    m->time = *event ? nextTick(m) : from + size;
    v[X] = v[U] / v[K] + (v[X] - v[U] / v[K]) * exp(-v[K] * (m->time - from));
    while (!m->eventMode && nextTick(m) <= m->time) v[TICKS]++;
    m->inputsSet = 0;
    return misbehave(m);
}

static int enterEvent(Model *m) {
    IN(m->eventMode ? STEP : CONTINUOUS);
    require(m->cosimulation || m->time == m->lastStep, "an event before the step was completed");
    m->mode = EVENT;
    m->floor = m->time;
    m->settled = 0;
    return OK;
}

/* Makes one change, and returns whether another round is needed. */
static int update(Model *m) {
    double *v = m->values;
    IN(EVENT);
    require(m->time <= nextTick(m), "a time event was passed");
    if (m->time == nextTick(m)) v[TICKS]++;
    else if (v[FAULT] == CHATTER && v[H] <= 0) v[H] = 1e-9, v[V] = -1;
    else if (v[H] <= 0 && v[V] < 0) v[H] = 1e-300, v[V] *= -0.5;
    else if (!m->cosimulation && (window(m) > 0) != m->inWindow) m->inWindow ^= 1, v[PASSES]++;
    else if (v[LATCH] == -2) v[LATCH] = m->time;
    else m->settled = 1;
    return !m->settled;
}

static int leaveEvent(Model *m, int next) {
    IN(EVENT);
    require(m->settled && (next == STEP) == m->cosimulation, "an event was left too early or the wrong way");
    m->mode = next;
    return OK;
}

static int setTime(Model *m, double time) {
    IN(CONTINUOUS);
    require(time >= m->floor, "a time before the last completed step or event");
    m->time = time;
    return OK;
}

static int setStates(Model *m, const double *states, size_t n) {
    IN(CONTINUOUS);
    require(n == 3, "the number of states");
    if (m->values[FAULT] == PICKY && states[X] < 0) return DISCARD;
    memcpy(m->values, states, 3 * sizeof(double));
    return OK;
}

static int getThree(Model *m, int first, double *into, size_t n) {
    require(n == 3 && !m->cosimulation, "the number of states");
    for (int i = 0; i < 3; i++) into[i] = get(m, first + i);
    return OK;
}

static int getNominals(Model *m, double *into, size_t n) {
    require(n == 3, "the number of states");
    into[X] = m->values[NOMINAL];
    into[H] = into[V] = 1;
    return OK;
}

static int getIndicators(Model *m, double *into, size_t n) {
    require(n == 2, "the number of indicators");
    into[0] = get(m, H);
    into[1] = window(m);
    return OK;
}

static int completeStep(Model *m, int *event) {
    IN(CONTINUOUS);
    m->floor = m->lastStep = m->time;
    *event = m->values[LATCH] == -1 && m->values[X] < 0.5;
    if (*event) m->values[LATCH] = -2;
    return misbehave(m);
}

static int terminate(Model *m) {
    IN(RUNNING);
    m->mode = TERMINATED;
    return OK;
}
