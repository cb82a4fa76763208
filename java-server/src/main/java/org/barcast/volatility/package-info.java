/**
 * Models of the variance of returns, each made of three parts: a {@code MeanEquation}, a {@code VarianceProcess} and a
 * {@code Distribution}. Throughout, {@code e} is the residual of the mean, the shock is {@code x = |e|^power} and the
 * level is {@code s = sigma^power}. Parameter vectors hold the mean's, then the process's, then the distribution's.
 */
@NullMarked
package org.barcast.volatility;

import org.jspecify.annotations.NullMarked;
