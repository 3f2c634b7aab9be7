/**
 * The Balanced Neural ODE of Aka, Brunnemann, Eiden, Speerforck and Mikelsons (ICLR 2025): a β-VAE whose latent state
 * follows an ODE. A variant is a choice of small parts: how the latent state carries its variance, and which maps are linear.
 */
@NullMarked
package org.bnode4j.models.internal.bnode;

import org.jspecify.annotations.NullMarked;
