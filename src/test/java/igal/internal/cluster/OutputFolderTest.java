package igal.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.fault.Fault;
import igal.internal.parallel.Communicator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    @TempDir
    Path folder;

    private void run(String content, boolean publish, String... files) throws IOException {
        try (OutputFolder out = OutputFolder.open(folder, Communicator.SELF)) {
            for (String file : files) {
                Files.createDirectories(out.staging().resolve(file).getParent());
                Files.writeString(out.staging().resolve(file), content);
            }
            if (publish) {
                out.publish();
            }
        }
    }

    private List<String> visible() {
        return Disk.names(folder).stream().filter(name -> !name.startsWith(".")).toList();
    }

    @Test
    void aResultReplacesAllOfTheEarlierOneAndNothingElse() throws IOException {
        run("old", true, "summary.json", "field.vts", "pieces/0", "pieces/1");
        Files.writeString(folder.resolve("notes.txt"), "mine");
        run("new", true, "summary.json", "pieces/0");
        assertEquals(List.of("notes.txt", "pieces", "summary.json"), visible());
        assertEquals(List.of("0"), Disk.names(folder.resolve("pieces")));
        assertEquals("new", Files.readString(folder.resolve("pieces/0")));
    }

    @Test
    void aFailedRunLeavesTheEarlierResult() throws IOException {
        run("old", true, "summary.json");
        run("new", false, "summary.json", "field.vts");
        assertEquals(List.of(".lock", ".published", "summary.json"), Disk.names(folder));
        assertEquals("old", Files.readString(folder.resolve("summary.json")));
    }

    @Test
    void theNextJobFinishesAMoveThatWasCutShort() throws IOException {
        run("old", true, "summary.json", "a", "b", "c");
        Path committed = Files.createDirectory(folder.resolve(".committed"));
        Files.writeString(committed.resolve(".published"), "a\nb\nsummary.json");
        for (Path file : List.of(folder.resolve("a"), committed.resolve("b"), committed.resolve("summary.json"))) {
            Files.writeString(file, "new");
        }
        run("", false);
        assertEquals(List.of("a", "b", "summary.json"), visible());
        for (String name : visible()) {
            assertEquals("new", Files.readString(folder.resolve(name)));
        }
    }

    @Test
    void aSecondClaimIsRefusedAndLeavesTheFirstAlone() {
        try (OutputFolder first = OutputFolder.open(folder, Communicator.SELF)) {
            Fault fault = assertThrows(Fault.class, () -> OutputFolder.open(folder.resolve("."), Communicator.SELF));
            assertTrue(fault.getMessage().contains("in use"));
            assertTrue(Files.isDirectory(first.staging()));
        }
    }

    @Test
    void aFullDiskDoesNotFitAndAFileInTheWayIsBadInput() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");
        assertEquals(
                Fault.Kind.DOES_NOT_FIT,
                Disk.fault(file, new IOException("No space left on device")).kind());
        assertEquals(
                Fault.Kind.BAD_INPUT,
                assertThrows(Fault.class, () -> OutputFolder.open(file, Communicator.SELF))
                        .kind());
    }
}
