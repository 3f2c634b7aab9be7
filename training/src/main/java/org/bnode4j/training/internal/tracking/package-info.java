/**
 * Logs a training to an MLflow tracking server, and fetches a run back from it, over the REST API. Trouble with the server
 * costs a training a warning and a bounded wait at its end, and nothing else.
 */
@NullMarked
package org.bnode4j.training.internal.tracking;

import org.jspecify.annotations.NullMarked;
