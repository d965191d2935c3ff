/** Users' files: their text, their JSON, the place of a mistake, and atomic writing. */
package dev.unfork.io.internal;
