package dev.cmjoin.processor.model;

import dev.cmjoin.processor.message.Message;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;

/**
 * What reading an interface found.
 *
 * @param repository without the members that are in error
 * @param methods the element behind each source and query, by identity
 * @param errors at most one for each element
 */
public record Reading(
    Repository repository, Map<Object, Element> methods, Map<Element, Message> errors) {
  /** The method that a {@link Source} or a {@link QueryMethod} of the repository was read from. */
  public Element method(Object member) {
    return Objects.requireNonNull(methods.get(member));
  }
}
