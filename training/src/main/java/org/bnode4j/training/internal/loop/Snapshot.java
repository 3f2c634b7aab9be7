package org.bnode4j.training.internal.loop;

import org.bnode4j.nn.Adam;

/** Weights with the optimiser's moments that go with them. Nobody changes either. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is handed on, never compared.
public record Snapshot(double[] weights, Adam adam) {}
