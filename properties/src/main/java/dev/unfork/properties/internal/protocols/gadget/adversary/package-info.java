/** The environment, the network and the faulty parties of a gadget run. */
package dev.unfork.properties.internal.protocols.gadget.adversary;
