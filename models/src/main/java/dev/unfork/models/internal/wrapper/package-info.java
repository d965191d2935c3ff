/** The wrapper's specification. */
package dev.unfork.models.internal.wrapper;
