/** The models of a specification, what is expected of each, and the verdict on a TLC run. */
package dev.unfork.models.internal.check;
