/** Everything that checks the protocols. No part of the API. */
package dev.unfork.properties.internal.protocols;
