package igal.internal.cli;

import igal.internal.cli.Shell.Starter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The communicator on the real libraries. */
class MpiIT {
    private static List<Object> probe(String behaviour) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classPath = "target/test-classes:target/igal.jar";
        return List.of(
                java, "-Xmx4g", "-XX:-UsePerfData", "-cp", classPath, MpiProbe.class.getName(), "solve", behaviour);
    }

    @ParameterizedTest
    @EnumSource
    void movesDataAndEndsWithOneMessageWhenOneRankFails(Starter starter) throws Exception {
        Shell.run(starter.ranks(3), probe("fail"))
                .expect(4)
                .saysOnce(
                        starter == Starter.MPICH || starter == Starter.SRUN_PMI2 ? "checked MPICH" : "checked Open MPI")
                .saysOnce("igal: error")
                .says("on rank 2 of 3");
    }

    @Test
    void ranksOutOfStepFailAndDoNotHang() throws Exception {
        Shell.run(Starter.MPICH.ranks(2), probe("astray")).expect(1).saysOnce("out of step");
    }

    @Test
    void aKilledRankEndsTheOthersWhereSrunWouldNot() throws Exception {
        Shell.run(Starter.SRUN_PMI2.ranks(3), probe("killed")).expect(9).saysOnce("rank 2 was killed");
    }

    @Test
    void srunWithNoMpiIsRefused() throws Exception {
        Shell.needSlurm();
        Shell.run("srun", "--mpi=none", "-n2", probe("fail")).expect(2).saysOnce("--mpi=pmix");
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(names = {"OPEN_MPI", "MPICH"})
    void sendsMoreThanTwoGibibytes(Starter starter) throws Exception {
        Shell.run(starter.ranks(2), probe("huge")).expect(0);
    }
}
