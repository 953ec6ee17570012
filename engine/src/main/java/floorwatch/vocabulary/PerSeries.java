package floorwatch.vocabulary;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a word whose answer is the same for every fact of one type while a series' {@link floorwatch.state.SeriesBinding} holds, unless it calls
 * {@link floorwatch.state.Scope#varies}. A constraint made of such words is tried once for the series. The word must not be overridden.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface PerSeries {}
