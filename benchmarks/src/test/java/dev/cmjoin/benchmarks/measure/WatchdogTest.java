package dev.cmjoin.benchmarks.measure;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.benchmarks.engine.Call;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private final CountDownLatch released = new CountDownLatch(1);

  @Test
  void aCancelledCallIsPastTheLimitNotFailed() {
    Call endless =
        new Call() {
          @Override
          public Object run() throws InterruptedException {
            released.await();
            throw new CancellationException();
          }

          @Override
          public void cancel() {
            released.countDown();
          }
        };
    try (Watchdog watchdog = new Watchdog(0.01)) {
      assertThrows(TimeoutException.class, () -> watchdog.run(endless, () -> {}));
    }
  }

  @Test
  void aCallThatIgnoresCancellingIsGivenUp() {
    Call deaf = () -> released.await(1, TimeUnit.HOURS);
    try (Watchdog watchdog = new Watchdog(0.01)) {
      assertThrows(TimeoutException.class, () -> watchdog.run(deaf, released::countDown));
    }
  }

  @Test
  void aFailureWithinTheLimitIsPassedOn() {
    Call failing =
        () -> {
          throw new IOException();
        };
    try (Watchdog watchdog = new Watchdog(3600)) {
      assertThrows(IOException.class, () -> watchdog.run(failing, () -> {}));
    }
  }
}
