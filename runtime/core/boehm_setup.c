/* Who owns Boehm GC, which is the process's. There are three cases:

   - A program with rtrs_main owns the process. Boehm GC stops its threads and scans their stacks.
   - A library that is the first to start Boehm GC has a *private* heap. No thread is registered,
     no signal is handled, no static data is scanned, and only the runtime starts collections.
   - A host that has started Boehm GC keeps its settings, and threads register with it. A private
     heap is handed over to a host that turns out to use Boehm GC after all. */
#include "core/boehm.h"

#include <gc/gc_inline.h>
#include <pthread.h>

static pthread_once_t start_once = PTHREAD_ONCE_INIT;
static int started, started_privately, owns_process, node_kinds[CONTENT_KINDS];
static pthread_key_t registered_key; /* set on threads that the runtime registered */
static pthread_key_t quiet_key;      /* set while the runtime calls the collector */
static pthread_key_t founder_key;    /* set on the thread that started a private heap */
static GC_warn_proc host_warn;

static pthread_mutex_t private_lock = PTHREAD_MUTEX_INITIALIZER;
static size_t bytes_seen;  /* Boehm GC's count of allocation, after the runtime's last call */
static int founder_holds;  /* it has neither registered nor ended */
static int host_allocates; /* the count has changed between two such calls */
static int anchor_kind;
static void *anchor;
static struct sigaction collectors_actions[2];

int rtrs_owns_process(void) { return owns_process; }
int rtrs_node_kind(contents held) { return node_kinds[held]; }
void rtrs_silence_collector(core *c) { (void)pthread_setspecific(quiet_key, c); }

static void GC_CALLBACK warn_unless_ours(char *message, GC_word argument) {
  if (!owns_process && !pthread_getspecific(quiet_key)) host_warn(message, argument);
}

/* ---- Threads, unless the heap is private ---- */

static void unregister_thread(void *unused) {
  (void)unused;
  if (GC_thread_is_registered()) GC_unregister_my_thread();
}

/* A host that comes late takes it that the thread which made the first engine is registered. So
   after a hand-over nothing is collected until that thread is, or has ended. */
static void release_founders_hold(void *unused) {
  (void)unused;
  (void)pthread_setspecific(founder_key, NULL);
  pthread_mutex_lock(&private_lock);
  founder_holds = 0;
  if (!rtrs_heap_is_private()) GC_enable();
  pthread_mutex_unlock(&private_lock);
}

int rtrs_register_thread(void) {
  struct GC_stack_base base;
  if (pthread_getspecific(registered_key)) return 1;
  /* A thread that the host registered is asked each time, since the host may unregister it. */
  if (!GC_thread_is_registered()) {
    if (GC_get_stack_base(&base) != GC_SUCCESS || pthread_setspecific(registered_key, &started))
      return 0;
    GC_register_my_thread(&base);
  }
  if (pthread_getspecific(founder_key)) release_founders_hold(NULL);
  return 1;
}

/* ---- A private heap ---- */

static void swap_signal_actions(struct sigaction *actions) {
  const struct sigaction suspend = actions[0], restart = actions[1];
  (void)sigaction(GC_get_suspend_signal(), &suspend, &actions[0]);
  (void)sigaction(GC_get_thr_restart_signal(), &restart, &actions[1]);
}

int rtrs_begin_heap_call(void) {
  if (!rtrs_heap_is_private()) return 0;
  pthread_mutex_lock(&private_lock);
  host_allocates |= GC_get_total_bytes() != bytes_seen;
  return 1;
}

void rtrs_end_heap_call(int is_private) {
  if (!is_private) return;
  bytes_seen = GC_get_total_bytes();
  pthread_mutex_unlock(&private_lock);
}

/* The world must be stopped. */
static void hand_over(void *unused) {
  (void)unused;
  swap_signal_actions(collectors_actions);
  GC_set_no_dls(0);
  GC_set_disable_automatic_collection(0);
  pthread_mutex_lock(&private_lock);
  rtrs_use_gate(0);
  if (!founder_holds) GC_enable();
  pthread_mutex_unlock(&private_lock);
}

int rtrs_hand_over_if_shared(void) {
  rtrs_end_heap_call(rtrs_begin_heap_call());
  if (host_allocates) hand_over(NULL);
  return host_allocates;
}

/* After a failed allocation, a collection writes to the record of its thread, and here there is
   none. But Boehm GC forgets the failure when it next refills a free list. That can't fail for the
   anchor's kind, since each collection leaves the rest of the anchor's block to be swept. */
static void forget_failed_allocations(void) {
  const int is_private = rtrs_begin_heap_call();
  anchor = GC_generic_malloc(WORD_BYTES, anchor_kind);
  rtrs_end_heap_call(is_private);
}

void rtrs_mark_anchor(void) {
  if (anchor) GC_set_mark_bit(anchor);
}

void rtrs_run_collector(int unmap) {
  const int is_private = rtrs_heap_is_private();
  if (is_private) {
    forget_failed_allocations();
    GC_enable();
  }
  if (unmap)
    GC_gcollect_and_unmap();
  else
    GC_gcollect();
  if (is_private) GC_disable();
}

/* Boehm GC's own handlers would come after the runtime's, and want a registered thread. */
void rtrs_lock_heap_for_fork(void) {
  if (!started_privately) return;
  pthread_mutex_lock(&private_lock);
  (rtrs_heap_is_private() ? GC_alloc_lock : GC_atfork_prepare)();
}

void rtrs_unlock_heap_after_fork(int in_child) {
  if (!started_privately) return;
  (rtrs_heap_is_private() ? GC_alloc_unlock : in_child ? GC_atfork_child : GC_atfork_parent)();
  pthread_mutex_unlock(&private_lock);
}

/* ---- Starting ---- */

/* rtrs_main's threads wait for each other inside their engines, which a gate does not allow. */
void rtrs_own_process(void) {
  if (!GC_is_init_called()) owns_process = 1;
  (void)rtrs_with_world_stopped(hand_over, NULL);
}

static void *set_stack_bottom(void *bottom) {
  GC_set_stackbottom(NULL, bottom);
  return NULL;
}

/* Earlier work leaves addresses of memory that it has unmapped, such as a thread's stack. The heap
   may come to lie there, and one node that is kept so can hold all the rest of a stream. */
OUT_OF_LINE UNSANITIZED void rtrs_call_outermost(void (*action)(void *), void *data) {
  void (*const volatile not_inlined)(void *) = action;
  struct GC_stack_base outer = {0}, own = {0};
  if (owns_process) {
    (void)GC_get_my_stackbottom(&outer);
    own.mem_base = &own;
    rtrs_with_world_running(set_stack_bottom, &own);
    rtrs_wipe_c_stack();
  }
  not_inlined(data);
  if (owns_process) rtrs_with_world_running(set_stack_bottom, &outer);
}

static void start_as_owner(void) {
  rtrs_tune_malloc();
  GC_set_all_interior_pointers(0);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_handle_fork(1);
  if (rtrs_restart_signal() >= 0) GC_set_thr_restart_signal(rtrs_restart_signal());
  GC_INIT();
  /* Collections are cheapest, and most exact, just after the nursery was emptied. */
  GC_set_disable_automatic_collection(1);
}

/* GC_INIT takes two signals and registers its thread; both are undone. */
static void *initialise_privately(void *unused) {
  struct GC_stack_base base;
  base.mem_base = &base;
  GC_set_stackbottom(NULL, &base);
  (void)sigaction(GC_get_suspend_signal(), NULL, &collectors_actions[0]);
  (void)sigaction(GC_get_thr_restart_signal(), NULL, &collectors_actions[1]);
  GC_INIT();
  swap_signal_actions(collectors_actions);
  GC_allow_register_threads();
  GC_unregister_my_thread();
  return unused;
}

/* GC_malloc crashes on a thread that has unregistered, so a brief one does that if it can. */
static void start_privately(void) {
  pthread_t thread;
  sigset_t all, mask;
  int cancel_state;
  started_privately = 1;
  GC_set_handle_fork(0);
  GC_set_no_dls(1);
  GC_disable(); /* but for the runtime's own collections */
  (void)sigfillset(&all);
  (void)pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  (void)pthread_sigmask(SIG_SETMASK, &all, &mask);
  if (pthread_create(&thread, NULL, initialise_privately, NULL) == 0)
    (void)pthread_join(thread, NULL);
  else
    (void)initialise_privately(NULL);
  (void)pthread_sigmask(SIG_SETMASK, &mask, NULL);
  (void)pthread_setcancelstate(cancel_state, &cancel_state);
  GC_set_disable_automatic_collection(1);
  anchor_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 0, 1);
  founder_holds = 1;
  (void)pthread_setspecific(founder_key, &started);
  rtrs_use_gate(1);
}

static void start(void) {
  if (pthread_key_create(&registered_key, unregister_thread) ||
      pthread_key_create(&founder_key, release_founders_hold) ||
      pthread_key_create(&quiet_key, NULL))
    return;
  if (!GC_is_init_called()) {
    GC_set_markers_count(1);
    if (owns_process) {
      start_as_owner();
      (void)pthread_setspecific(registered_key, &started);
    } else {
      start_privately();
    }
  }
  GC_allow_register_threads();
  host_warn = GC_get_warn_proc();
  GC_set_warn_proc(warn_unless_ours);
  /* The standard kind gives up each object's last word where interior pointers are on. */
  node_kinds[POINTERS] = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
  node_kinds[NO_POINTERS] = GC_I_PTRFREE;
  rtrs_install_root_hook();
  bytes_seen = GC_get_total_bytes();
  /* The environment can ask for incremental marking, which needs Boehm GC's own ways. */
  if (!HAS_ATOMICS || GC_is_incremental_mode()) (void)rtrs_with_world_stopped(hand_over, NULL);
  if (rtrs_heap_is_private()) rtrs_run_collector(0); /* for the anchor */
  started = rtrs_handle_forks();
}

int rtrs_start_boehm(void) { return pthread_once(&start_once, start) == 0 && started; }
