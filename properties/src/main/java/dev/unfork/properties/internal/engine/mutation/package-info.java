/** The blind adversary inside a run of the reference. It knows the messages' types, and no rule. */
package dev.unfork.properties.internal.engine.mutation;
