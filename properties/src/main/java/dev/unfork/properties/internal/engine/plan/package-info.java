/** What all plans share: parties, the network, limits, and their JSON. */
package dev.unfork.properties.internal.engine.plan;
