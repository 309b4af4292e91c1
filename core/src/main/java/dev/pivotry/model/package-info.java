/** What users hold: models, their array form, options and solutions. */
@NullMarked
package dev.pivotry.model;

import org.jspecify.annotations.NullMarked;
