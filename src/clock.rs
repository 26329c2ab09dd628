//! The time, which only a [`Job`](crate::Job) reads. In WebAssembly the standard library has no clock.

#[cfg(not(target_arch = "wasm32"))]
pub use std::time::Instant;

#[cfg(target_arch = "wasm32")]
pub use browser::Instant;

#[cfg(target_arch = "wasm32")]
mod browser {
    use std::time::Duration;

    use wasm_bindgen::JsCast;
    use web_sys::Performance;

    thread_local! {
        /// A window, a worker and Node each have it as a global, though the first two are of different types.
        static PERFORMANCE: Performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into())
            .expect("the global object can be read")
            .unchecked_into();
    }

    pub struct Instant {
        milliseconds: f64,
    }

    impl Instant {
        pub fn now() -> Instant {
            Instant { milliseconds: PERFORMANCE.with(Performance::now) }
        }

        pub fn elapsed(&self) -> Duration {
            Duration::from_micros((1000.0 * (Instant::now().milliseconds - self.milliseconds)) as u64)
        }
    }
}
