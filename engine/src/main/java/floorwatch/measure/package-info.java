/** The measuring behind the vocabulary: what an owner pulled or took, against what the whole market did. Rules cannot name it. */
@NullMarked
package floorwatch.measure;

import org.jspecify.annotations.NullMarked;
