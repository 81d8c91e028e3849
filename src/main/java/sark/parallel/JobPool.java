package sark.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Threads that take numbered jobs in order. The calling thread is one of them. */
public final class JobPool implements AutoCloseable {
    private static final int SPINS = 2000;
    private static final long NAP_NANOSECONDS = 20_000;

    private final ExecutorService helpers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sark-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** One of the numbered jobs. */
    public interface Job {
        /** Does one job on the thread with this number. */
        void run(int thread, int job);
    }

    /**
     * Does all the jobs. If any throw, the earliest of those is rethrown, whatever the timing of the threads was.
     *
     * @param needs for each job, how many jobs from the first on must be done before it starts
     */
    public void run(int threads, int jobs, IntUnaryOperator needs, Job work) {
        run(threads, jobs, needs, Optional.empty(), work);
    }

    /** The same, with something else to do meanwhile. A second thread does that before any job, even if the jobs get only one. */
    public void run(int threads, int jobs, IntUnaryOperator needs, Optional<Runnable> aside, Job work) {
        Round round = new Round(jobs, needs, work);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.max(threads, aside.isPresent() ? 2 : 1); thread++) {
            int number = thread;
            others.add(CompletableFuture.runAsync(
                    () -> {
                        aside.filter(task -> number == 1).ifPresent(round::beside);
                        if (number < threads) {
                            round.work(number);
                        }
                    },
                    helpers));
        }
        round.work(0);
        others.forEach(CompletableFuture::join);
        Throwable failure = round.failure != null ? round.failure : round.asideFailure;
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }

    private static final class Round {
        private final IntUnaryOperator needs;
        private final Job work;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicIntegerArray done;
        private volatile int end;
        private Throwable failure;
        private Throwable asideFailure;

        Round(int jobs, IntUnaryOperator needs, Job work) {
            this.needs = needs;
            this.work = work;
            done = new AtomicIntegerArray(jobs);
            end = jobs;
        }

        void work(int thread) {
            int known = 0;
            for (int job = next.getAndIncrement(); job < end; job = next.getAndIncrement()) {
                for (int need = needs.applyAsInt(job); known < need; known++) {
                    if (!await(known, job)) {
                        return;
                    }
                }
                try {
                    work.run(thread, job);
                    done.lazySet(job, 1);
                } catch (RuntimeException | Error thrown) {
                    fail(job, thrown);
                }
            }
        }

        /** What it throws stops no job, and yields to what a job throws. */
        void beside(Runnable task) {
            try {
                task.run();
            } catch (RuntimeException | Error thrown) {
                asideFailure = thrown;
            }
        }

        /** Waits for an earlier job; false if a failure has made the waiting job pointless. */
        private boolean await(int earlier, int job) {
            for (int spins = 0; done.get(earlier) == 0; spins++) {
                if (job >= end) {
                    return false;
                }
                if (spins < SPINS) {
                    Thread.onSpinWait();
                } else {
                    // The other thread has lost its core, perhaps to the JIT compiler: give it this one.
                    LockSupport.parkNanos(NAP_NANOSECONDS);
                }
            }
            return true;
        }

        private synchronized void fail(int job, Throwable thrown) {
            if (job < end) {
                end = job;
                failure = thrown;
            }
        }
    }

    /** The results of two jobs. */
    public record Both<A, B>(A first, B second) {}

    /** Does two independent jobs, side by side if there are threads for that. */
    public static <A, B> Both<A, B> both(int threads, Supplier<A> first, Supplier<B> second) {
        List<Both<A, B>> halves =
                map(threads, 2, job -> job == 0 ? new Both<>(first.get(), null) : new Both<>(null, second.get()));
        return new Both<>(halves.get(0).first, halves.get(1).second);
    }

    /** The results of independent jobs, in their order, from at most this many threads. */
    public static <T> List<T> map(int threads, int jobs, IntFunction<T> job) {
        return map(threads, jobs, () -> null, (Object unused, Integer number) -> job.apply(number));
    }

    /**
     * As {@link #map(int, int, IntFunction)}, for jobs that need a tool which threads cannot share.
     *
     * @param tool makes one thread's tool
     */
    public static <S, T> List<T> map(int threads, int jobs, Supplier<S> tool, BiFunction<S, Integer, T> job) {
        int used = Math.max(1, Math.min(threads, jobs));
        List<S> tools = new ArrayList<>(Collections.nCopies(used, null));
        List<T> results = new ArrayList<>(Collections.nCopies(jobs, null));
        try (JobPool pool = new JobPool()) {
            pool.run(used, jobs, number -> 0, (thread, number) -> {
                if (tools.get(thread) == null) {
                    tools.set(thread, tool.get());
                }
                results.set(number, job.apply(tools.get(thread), number));
            });
        }
        return results;
    }
}
