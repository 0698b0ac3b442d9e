//! Ctrl-C and other signals. They end the program at once, unless there is something to clean up.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::signal;
use signal_hook::{flag, low_level};

#[derive(Default)]
struct Signals {
    may_exit: Arc<AtomicBool>,
    is_pending: Arc<AtomicBool>,
    pending: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(Signals::default);

#[cfg(unix)]
const ENDING: &[i32] = &[
    signal::SIGINT,
    signal::SIGTERM,
    signal::SIGHUP,
    signal::SIGQUIT,
];
#[cfg(not(unix))]
const ENDING: &[i32] = &[signal::SIGINT, signal::SIGTERM];

const SIGHUP: i32 = 1;

/// Whether `nohup` has set hang-ups to be ignored, which a handler would undo.
fn ignores_hang_up() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .is_some_and(|mask| mask & 1 << (SIGHUP - 1) != 0)
}

pub fn install() {
    SIGNALS.may_exit.store(true, SeqCst);
    // If a handler cannot be set, that signal just keeps its usual effect.
    for &signal in ENDING
        .iter()
        .filter(|&&signal| signal != SIGHUP || !ignores_hang_up())
    {
        let _ = flag::register_conditional_default(signal, SIGNALS.may_exit.clone());
        let _ = flag::register_usize(signal, SIGNALS.pending.clone(), signal as usize);
        let _ = flag::register(signal, SIGNALS.is_pending.clone());
    }
    // A limit on file size then fails the write, like a full disk, and does not kill the program.
    #[cfg(unix)]
    let _ = flag::register(signal::SIGXFSZ, Arc::default());
}

/// Runs `work` with signals held back, and then lets one that came meanwhile take effect.
///
/// `work` should return soon after its flag is set, dropping its files and processes.
pub fn deferred<T>(work: impl FnOnce(&Arc<AtomicBool>) -> T) -> T {
    SIGNALS.may_exit.store(false, SeqCst);
    let value = work(&SIGNALS.is_pending);
    SIGNALS.may_exit.store(true, SeqCst);
    if SIGNALS.is_pending.load(SeqCst) {
        end_by(SIGNALS.pending.load(SeqCst) as i32);
    }
    value
}

/// Ends quietly, as other tools do when their reader has gone.
pub fn end_by_closed_pipe() -> ! {
    const SIGPIPE: i32 = 13;
    end_by(SIGPIPE)
}

fn end_by(signal: i32) -> ! {
    let _ = low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}
