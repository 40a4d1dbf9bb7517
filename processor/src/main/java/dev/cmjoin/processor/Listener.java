package dev.cmjoin.processor;

import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.model.QueryMethod;
import dev.cmjoin.processor.model.Source;

/** Takes the messages about the members of one repository. */
interface Listener {
  void tell(QueryMethod method, Message message);

  void tell(Source source, Message message);

  /** Whether the repository has had an error, in reading or since, so that nothing is written. */
  boolean sawError();
}
