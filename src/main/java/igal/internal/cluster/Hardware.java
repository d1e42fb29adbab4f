package igal.internal.cluster;

import java.util.LinkedHashMap;
import java.util.Map;

/** The machine that a result was computed on. */
public final class Hardware {
    private Hardware() {}

    /** Names and values, in the order they are shown. */
    public static Map<String, Object> describe() {
        SystemFiles files = SystemFiles.LOCAL;
        String model = files.field("/proc/cpuinfo", "model name");
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("host", host());
        facts.put("cpu", model.isEmpty() ? System.getProperty("os.arch") : model);
        facts.put("processors", Runtime.getRuntime().availableProcessors());
        facts.put("memory_bytes", files.bytes("/proc/meminfo", "MemTotal"));
        facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.version"));
        String job = System.getenv("SLURM_JOB_ID");
        if (job != null) {
            facts.put("slurm_job", job);
        }
        return facts;
    }

    /** The host's name, found with no look-up on the network. */
    static String host() {
        String name = SystemFiles.LOCAL.text("/proc/sys/kernel/hostname");
        return name.isEmpty() ? System.getenv().getOrDefault("HOSTNAME", "localhost") : name;
    }
}
