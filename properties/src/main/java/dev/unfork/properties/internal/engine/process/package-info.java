/** Users' programs as child processes that answer lines of JSON. */
package dev.unfork.properties.internal.engine.process;
