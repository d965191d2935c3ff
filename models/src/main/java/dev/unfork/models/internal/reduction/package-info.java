/** What makes the models small, the tests that it loses nothing, and when it cannot be trusted. */
package dev.unfork.models.internal.reduction;
