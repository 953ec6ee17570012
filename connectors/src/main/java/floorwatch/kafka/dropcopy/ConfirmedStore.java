package floorwatch.kafka.dropcopy;

import java.io.IOException;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import quickfix.FileStore;
import quickfix.MessageStore;

/** A session's store, whose file counts an incoming message only once Kafka has it. Until then it is counted in memory. */
final class ConfirmedStore implements MessageStore {
    private final FileStore file;
    private int expected;

    ConfirmedStore(FileStore file) throws IOException {
        this.file = file;
        expected = file.getNextTargetMsgSeqNum();
    }

    /** A message is published before it is counted, so once {@code confirm} has returned, Kafka has all that are counted. */
    synchronized void save(Runnable confirm) throws IOException {
        confirm.run();
        if (expected != file.getNextTargetMsgSeqNum()) {
            file.setNextTargetMsgSeqNum(expected);
        }
    }

    @Override
    public synchronized int getNextTargetMsgSeqNum() {
        return expected;
    }

    @Override
    public synchronized void setNextTargetMsgSeqNum(int next) {
        expected = next;
    }

    @Override
    public synchronized void incrNextTargetMsgSeqNum() {
        expected++;
    }

    @Override
    public synchronized void reset() throws IOException {
        file.reset();
        expected = file.getNextTargetMsgSeqNum();
    }

    /** Nobody else writes the file, so it has nothing new. */
    @Override
    public void refresh() {}

    @Override
    public boolean set(int number, String message) throws IOException {
        return file.set(number, message);
    }

    @Override
    public void get(int first, int last, Collection<String> messages) throws IOException {
        file.get(first, last, messages);
    }

    @Override
    public int getNextSenderMsgSeqNum() throws IOException {
        return file.getNextSenderMsgSeqNum();
    }

    @Override
    public void setNextSenderMsgSeqNum(int next) throws IOException {
        file.setNextSenderMsgSeqNum(next);
    }

    @Override
    public void incrNextSenderMsgSeqNum() throws IOException {
        file.incrNextSenderMsgSeqNum();
    }

    @Override
    @SuppressWarnings("JavaUtilDate") // the interface's own type
    public Date getCreationTime() throws IOException {
        return file.getCreationTime();
    }

    @Override
    public Calendar getCreationTimeCalendar() throws IOException {
        return file.getCreationTimeCalendar();
    }

    /** This is not {@code Closeable}, or its session would close it before the last save. */
    void close() throws IOException {
        file.close();
    }
}
