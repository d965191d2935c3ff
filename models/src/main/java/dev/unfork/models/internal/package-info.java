/** What every kind of evidence reports. No part of the API. */
package dev.unfork.models.internal;
