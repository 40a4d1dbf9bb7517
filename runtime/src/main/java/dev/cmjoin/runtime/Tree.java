package dev.cmjoin.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cmjoin.runtime.format.DocumentFormat;
import dev.cmjoin.runtime.source.FormatChoice;
import dev.cmjoin.runtime.source.Location;
import dev.cmjoin.runtime.source.SourceDescription.Format;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import javax.sql.DataSource;

/**
 * Says where the XML or JSON documents of a tree source are. Nothing is read before {@code
 * build()}, and each {@code build()} reads afresh. Use the factories here; do not implement it.
 */
public interface Tree {
  /**
   * XML files, each of them one document. They may be compressed with gzip.
   *
   * @param paths files, directories or globs
   * @return the source
   */
  static Tree xml(Path... paths) {
    return xml(TreeOptions.defaults(), paths);
  }

  /**
   * As {@link #xml(Path...)}, with options for the values.
   *
   * @param options how text becomes values
   * @param paths files, directories or globs
   * @return the source
   */
  static Tree xml(TreeOptions options, Path... paths) {
    return xml(options, Input.files(paths));
  }

  /**
   * XML from files, a class-path resource, a stream or a string.
   *
   * @param input where the bytes are
   * @return the source
   */
  static Tree xml(Input input) {
    return xml(TreeOptions.defaults(), input);
  }

  /**
   * As {@link #xml(Input)}, with options for the values.
   *
   * @param options how text becomes values
   * @param input where the bytes are
   * @return the source
   */
  static Tree xml(TreeOptions options, Input input) {
    return new GivenSource<>(Format.XML, options, input);
  }

  /**
   * XML from a database, one document in each row that is not NULL.
   *
   * @param database gives the one connection, which is closed afterwards
   * @param sql a query for one column of XML, text or bytes
   * @return the source
   */
  static Tree xml(DataSource database, String sql) {
    return xml(TreeOptions.defaults(), database, sql);
  }

  /**
   * As {@link #xml(DataSource, String)}, with options for the values.
   *
   * @param options how text becomes values
   * @param database gives the one connection, which is closed afterwards
   * @param sql a query for one column of XML, text or bytes
   * @return the source
   */
  static Tree xml(TreeOptions options, DataSource database, String sql) {
    return new GivenSource<>(Format.XML, options, new Location.OfQuery(database, sql));
  }

  /**
   * JSON files. Each top-level value is a document, and so is each item of a top-level array. They
   * may be compressed with gzip.
   *
   * @param paths files, directories or globs
   * @return the source
   */
  static Tree json(Path... paths) {
    return json(TreeOptions.defaults(), paths);
  }

  /**
   * As {@link #json(Path...)}, with options for the values.
   *
   * @param options how text becomes values
   * @param paths files, directories or globs
   * @return the source
   */
  static Tree json(TreeOptions options, Path... paths) {
    return json(options, Input.files(paths));
  }

  /**
   * JSON from files, a class-path resource, a stream or a string.
   *
   * @param input where the bytes are
   * @return the source
   */
  static Tree json(Input input) {
    return json(TreeOptions.defaults(), input);
  }

  /**
   * As {@link #json(Input)}, with options for the values.
   *
   * @param options how text becomes values
   * @param input where the bytes are
   * @return the source
   */
  static Tree json(TreeOptions options, Input input) {
    return new GivenSource<>(Format.JSON, options, input);
  }

  /**
   * JSON from a database. Each row that is not NULL is read as a file would be.
   *
   * @param database gives the one connection, which is closed afterwards
   * @param sql a query for one column of JSON, text or bytes
   * @return the source
   */
  static Tree json(DataSource database, String sql) {
    return json(TreeOptions.defaults(), database, sql);
  }

  /**
   * As {@link #json(DataSource, String)}, with options for the values.
   *
   * @param options how text becomes values
   * @param database gives the one connection, which is closed afterwards
   * @param sql a query for one column of JSON, text or bytes
   * @return the source
   */
  static Tree json(TreeOptions options, DataSource database, String sql) {
    return new GivenSource<>(Format.JSON, options, new Location.OfQuery(database, sql));
  }

  /**
   * JSON that is already in memory.
   *
   * @param nodes documents, or arrays of them
   * @return the source
   */
  static Tree of(JsonNode... nodes) {
    return of(Arrays.asList(nodes.clone()));
  }

  /**
   * JSON that is already in memory.
   *
   * @param nodes documents, or arrays of them
   * @return the source
   */
  static Tree of(Collection<? extends JsonNode> nodes) {
    // Not Iterable: a JsonNode is one, and would be taken for its children.
    return of(TreeOptions.defaults(), nodes);
  }

  /**
   * As {@link #of(JsonNode...)}, with options for the values.
   *
   * @param options how text becomes values
   * @param nodes documents, or arrays of them
   * @return the source
   */
  static Tree of(TreeOptions options, JsonNode... nodes) {
    return of(options, Arrays.asList(nodes.clone()));
  }

  /**
   * As {@link #of(Collection)}, with options for the values.
   *
   * @param options how text becomes values
   * @param nodes documents, or arrays of them
   * @return the source
   */
  static Tree of(TreeOptions options, Collection<? extends JsonNode> nodes) {
    return new GivenSource<>(Format.JSON, options, new Location.OfObjects(nodes));
  }

  /**
   * Files in a format that has a reader of its own.
   *
   * @param format reads the documents
   * @param input where the bytes are
   * @return the source
   */
  static Tree of(DocumentFormat format, Input input) {
    return of(TreeOptions.defaults(), format, input);
  }

  /**
   * As {@link #of(DocumentFormat, Input)}, with options for the values.
   *
   * @param options how text becomes values
   * @param format reads the documents
   * @param input where the bytes are
   * @return the source
   */
  static Tree of(TreeOptions options, DocumentFormat format, Input input) {
    return new GivenSource<>(Format.OTHER, new FormatChoice(format, options), input);
  }
}
