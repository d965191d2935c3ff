/** Tells behaviours of module Epoch. */
package dev.unfork.models.internal.epoch;
