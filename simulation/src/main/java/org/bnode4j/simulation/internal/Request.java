package org.bnode4j.simulation.internal;

/** What all samples of a run share: what to record, when, and how to get there. */
public record Request(Recording recording, TimeGrid grid, Integration integration) {}
