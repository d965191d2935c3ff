/** The parameters and moves of a gadget run, and their random generator. */
package dev.unfork.properties.internal.protocols.gadget.plan;
