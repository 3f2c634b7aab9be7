/* The test model behind the functions of FMI 3.0, with a 2 x 2 matrix and an input of each type that it gives back. */
#include <stdbool.h>
#include <stdint.h>
#include "model.c"

enum { MATRIX = 50, ECHO = 60 };
typedef void Logger(void *, int, const char *, const char *);

static void complain(Model *m) {
    if (m->logging) ((Logger *) m->logger)(0, ERROR, "logStatusError", "valve -7 is at 12.5% after 3 tries");
}

static Model *instantiate(const char *token, const char *resources, int cosimulation, bool logging, Logger *logger) {
    Model *m = create(token, resources, cosimulation, (void (*)()) logger);
    if (!m && logging) logger(0, ERROR, "logStatusError", "no licence");
    return m;
}

void *fmi3InstantiateModelExchange(const char *name, const char *token, const char *resources, bool visible, bool logging,
                                   void *environment, Logger *logger) {
    return instantiate(token, resources, 0, logging, logger);
}

void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible, bool logging,
                                  bool eventMode, bool earlyReturn, const unsigned *required, size_t n, void *environment,
                                  Logger *logger, void *intermediateUpdate) {
    require(*name && !visible && !n && !intermediateUpdate && eventMode == earlyReturn, "the arguments of fmi3Instantiate");
    Model *m = instantiate(token, resources, 1, logging, logger);
    if (m) m->eventMode = eventMode;
    return m;
}

int fmi3SetDebugLogging(Model *m, bool on, size_t n, const char **categories) {
    m->logging = on && n == 1 && !strcmp(categories[0], "logStatusError");
    return OK;
}

int fmi3EnterInitializationMode(Model *m, bool hasTolerance, double tolerance, double start, bool hasStop, double stop) {
    IN(INSTANTIATED);
    require(hasTolerance && tolerance > 0 && tolerance < 1, "the tolerance");
    m->time = start;
    m->mode = INITIALISING;
    return OK;
}

#define ACCESS(Name, type, fits) \
    int fmi3Get##Name(Model *m, const unsigned *r, size_t n, type *values, size_t count) { \
        size_t at = 0; \
        for (size_t i = 0; i < n; i++) { \
            if (r[i] == MATRIX) for (int j = 0; j < 4; j++) values[at++] = m->matrix[j]; \
            else if (r[i] >= ECHO) memcpy(&values[at++], m->echo[r[i] - ECHO], sizeof(type)); \
            else require(fits, __func__), values[at++] = get(m, r[i]); \
        } \
        require(at == count, "the number of values"); \
        return OK; \
    } \
    int fmi3Set##Name(Model *m, const unsigned *r, size_t n, const type *values, size_t count) { \
        size_t at = 0; \
        for (size_t i = 0; i < n; i++) { \
            require(!m->eventMode || m->mode != STEP, "inputs jump outside the event mode"); \
            if (r[i] == MATRIX) for (int j = 0; j < 4; j++) m->matrix[j] = values[at++]; \
            else if (r[i] >= ECHO) memcpy(m->echo[r[i] - ECHO], &values[at++], sizeof(type)); \
            else require(fits, __func__), set(m, r[i], values[at++]); \
        } \
        require(at == count, "the number of values"); \
        return OK; \
    }
ACCESS(Float64, double, r[i] != GAIN && r[i] != TICKS && r[i] != ON)
ACCESS(Int32, int32_t, r[i] == GAIN || r[i] == TICKS)
ACCESS(Boolean, bool, r[i] == ON)
ACCESS(Float32, float, 0)
ACCESS(Int8, int8_t, 0)
ACCESS(UInt16, uint16_t, 0)
ACCESS(UInt64, uint64_t, 0)

int fmi3DoStep(Model *m, double from, double size, bool final, bool *needsEvent, bool *stop, bool *early, double *reached) {
    int event, status = doStep(m, from, size, &event);
    *needsEvent = event;
    *stop = wantsToStop(m);
    *early = m->time < from + size;
    *reached = m->time;
    return status;
}

int fmi3UpdateDiscreteStates(Model *m, bool *again, bool *stop, bool *nominals, bool *states, bool *nextDefined, double *next) {
    *again = update(m);
    *stop = *nominals = false;
    *states = true;
    *next = nextTick(m);
    *nextDefined = isfinite(*next);
    return OK;
}

int fmi3CompletedIntegratorStep(Model *m, bool final, bool *needsEvent, bool *stop) {
    int event, status = completeStep(m, &event);
    *needsEvent = event;
    *stop = wantsToStop(m);
    return status;
}

int fmi3ExitInitializationMode(Model *m) { return exitInitialisation(m); }
int fmi3EnterEventMode(Model *m) { return enterEvent(m); }
int fmi3EnterContinuousTimeMode(Model *m) { return leaveEvent(m, CONTINUOUS); }
int fmi3EnterStepMode(Model *m) { return leaveEvent(m, STEP); }
int fmi3SetTime(Model *m, double time) { return setTime(m, time); }
int fmi3SetContinuousStates(Model *m, const double *x, size_t n) { return setStates(m, x, n); }
int fmi3GetContinuousStates(Model *m, double *x, size_t n) { return getThree(m, X, x, n); }
int fmi3GetContinuousStateDerivatives(Model *m, double *dx, size_t n) { return getThree(m, DX, dx, n); }
int fmi3GetNominalsOfContinuousStates(Model *m, double *x, size_t n) { return getNominals(m, x, n); }
int fmi3GetEventIndicators(Model *m, double *z, size_t n) { return getIndicators(m, z, n); }
int fmi3Terminate(Model *m) { return terminate(m); }
void fmi3FreeInstance(Model *m) { destroy(m); }
