/** Any BFT ledger at all: it has properties and a workload, and no reference. */
package dev.unfork.properties.internal.protocols.ledger;
