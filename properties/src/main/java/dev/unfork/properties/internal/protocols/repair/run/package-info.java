/** One run of a plan, with its facts, its story and its picture. */
package dev.unfork.properties.internal.protocols.repair.run;
