/** The faulty replicas and the network in a run of branch repair. */
package dev.unfork.properties.internal.protocols.repair.adversary;
