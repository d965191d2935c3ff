/**
 * Wrong rules that are made from the syntax of a specification, and whether its models notice them.
 */
package dev.unfork.models.internal.mutation;
