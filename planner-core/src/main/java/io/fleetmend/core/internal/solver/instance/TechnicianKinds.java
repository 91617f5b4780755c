package io.fleetmend.core.internal.solver.instance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The technicians in kinds. Those of one kind have the same shift and can do the same jobs. */
public final class TechnicianKinds {
    public final int count;

    /** By kind, in rising order. */
    public final int[][] members;

    /** By technician. */
    public final int[] kindOf;

    /** By job: the kinds that can do it, those with the fewest skills first. */
    public final int[][] byJob;

    private final Shop shop;

    /** The shop has all its jobs. */
    TechnicianKinds(Shop shop) {
        this.shop = shop;
        Set<String> needed = new HashSet<>();
        for (int job = 0; job < shop.jobCount(); job++) {
            String skill = shop.job(job).skill();
            if (skill != null) {
                needed.add(skill);
            }
        }
        kindOf = new int[shop.from.length];
        Map<List<Object>, Integer> kinds = new HashMap<>();
        int[] sizes = new int[kindOf.length];
        double[] skillCounts = new double[kindOf.length];
        for (int t = 0; t < kindOf.length; t++) {
            Set<String> skills = new HashSet<>(shop.technicians.get(t).skills());
            skills.retainAll(needed);
            Integer known = kinds.putIfAbsent(List.of(shop.from[t], shop.until[t], skills), kinds.size());
            kindOf[t] = known == null ? kinds.size() - 1 : known;
            sizes[kindOf[t]]++;
            skillCounts[kindOf[t]] = skills.size();
        }
        count = kinds.size();
        members = new int[count][];
        for (int kind = 0; kind < count; kind++) {
            members[kind] = new int[sizes[kind]];
        }
        for (int t = kindOf.length - 1; t >= 0; t--) {
            members[kindOf[t]][--sizes[kindOf[t]]] = t;
        }
        int[] plainFirst = Order.rising(Arrays.copyOf(skillCounts, count));
        Map<@Nullable String, int[]> bySkill = new HashMap<>();
        byJob = new int[shop.jobCount()][];
        for (int job = 0; job < byJob.length; job++) {
            int[] able = bySkill.get(shop.job(job).skill());
            byJob[job] = able == null ? able(job, plainFirst) : able;
            bySkill.put(shop.job(job).skill(), byJob[job]);
        }
    }

    public boolean canDo(int kind, int job) {
        return Arrays.binarySearch(shop.job(job).qualified(), members[kind][0]) >= 0;
    }

    private int[] able(int job, int[] among) {
        int[] able = new int[among.length];
        int size = 0;
        for (int kind : among) {
            able[size] = kind;
            size += canDo(kind, job) ? 1 : 0;
        }
        return Arrays.copyOf(able, size);
    }
}
