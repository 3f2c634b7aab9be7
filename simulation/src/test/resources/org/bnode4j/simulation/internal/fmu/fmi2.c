/* The test model behind the functions of FMI 2.0. */
#include "model.c"

typedef void Logger(void *, const char *, int, const char *, const char *, ...);
typedef struct { Logger *logger; void *(*allocate)(size_t, size_t); void (*release)(void *); void *finished, *environment; } Callbacks;
typedef struct { int again, stop, nominalsChanged, statesChanged, nextDefined; double next; } EventInfo;

static void complain(Model *m) {
    if (m->logging) ((Logger *) m->logger)(0, "m", ERROR, "logStatusError", "%s %d is at %g%% after %lu tries", "valve", -7, 12.5, 3UL);
}

void *fmi2Instantiate(const char *name, int type, const char *guid, const char *location, const Callbacks *c, int visible, int logging) {
    char path[4096], *end = path;
    require(*name && !visible && !strncmp(location, "file:///", 8) && !strchr(location, ' '), "the arguments of fmi2Instantiate");
    for (const char *at = location + 7; *at; at++, end++) {
        if (*at == '%') sscanf(at + 1, "%2hhx", end), at += 2;
        else *end = *at;
    }
    strcpy(end, "/");
    c->release(c->allocate(4, 4));
    Model *m = create(guid, path, type == 1, (void (*)()) c->logger);
    if (!m && logging) c->logger(0, name, ERROR, "logStatusError", "no licence");
    return m;
}

int fmi2SetDebugLogging(Model *m, int on, size_t n, const char **categories) {
    m->logging = on && n == 1 && !strcmp(categories[0], "logStatusError");
    return OK;
}

int fmi2SetupExperiment(Model *m, int hasTolerance, double tolerance, double start, int hasStop, double stop) {
    IN(INSTANTIATED);
    require(hasTolerance == 1 && tolerance > 0 && tolerance < 1, "the tolerance");
    m->setUp = 1;
    m->time = start;
    return OK;
}

int fmi2EnterInitializationMode(Model *m) {
    IN(INSTANTIATED);
    require(m->setUp, "no fmi2SetupExperiment");
    m->mode = INITIALISING;
    return OK;
}

#define ACCESS(Name, type, fits) \
    int fmi2Get##Name(Model *m, const unsigned *r, size_t n, type *values) { \
        for (size_t i = 0; i < n; i++) require(fits, __func__), values[i] = get(m, r[i]); \
        return OK; \
    } \
    int fmi2Set##Name(Model *m, const unsigned *r, size_t n, const type *values) { \
        for (size_t i = 0; i < n; i++) require(fits, __func__), set(m, r[i], values[i]); \
        return OK; \
    }
ACCESS(Real, double, r[i] != GAIN && r[i] != TICKS && r[i] != ON)
ACCESS(Integer, int, r[i] == GAIN || r[i] == TICKS)
ACCESS(Boolean, int, r[i] == ON)

int fmi2DoStep(Model *m, double from, double size, int final) {
    int event, status = doStep(m, from, size, &event);
    return wantsToStop(m) ? DISCARD : status;
}

int fmi2GetBooleanStatus(Model *m, int kind, int *value) { *value = wantsToStop(m); return kind == 3 ? OK : DISCARD; }
int fmi2GetRealStatus(Model *m, int kind, double *value) { *value = m->time; return kind == 2 ? OK : DISCARD; }

int fmi2NewDiscreteStates(Model *m, EventInfo *info) {
    int again = update(m);
    *info = (EventInfo){again, 0, 0, 1, isfinite(nextTick(m)), nextTick(m)};
    return OK;
}

int fmi2CompletedIntegratorStep(Model *m, int final, int *event, int *stop) { *stop = wantsToStop(m); return completeStep(m, event); }
int fmi2ExitInitializationMode(Model *m) { return exitInitialisation(m); }
int fmi2EnterEventMode(Model *m) { return enterEvent(m); }
int fmi2EnterContinuousTimeMode(Model *m) { return leaveEvent(m, CONTINUOUS); }
int fmi2SetTime(Model *m, double time) { return setTime(m, time); }
int fmi2SetContinuousStates(Model *m, const double *x, size_t n) { return setStates(m, x, n); }
int fmi2GetContinuousStates(Model *m, double *x, size_t n) { return getThree(m, X, x, n); }
int fmi2GetDerivatives(Model *m, double *dx, size_t n) { return getThree(m, DX, dx, n); }
int fmi2GetNominalsOfContinuousStates(Model *m, double *x, size_t n) { return getNominals(m, x, n); }
int fmi2GetEventIndicators(Model *m, double *z, size_t n) { return getIndicators(m, z, n); }
int fmi2Terminate(Model *m) { return terminate(m); }
void fmi2FreeInstance(Model *m) { destroy(m); }
