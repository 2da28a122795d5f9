//! The least that a program needs to run on the host without `std`.
#![no_std]

// The C library calls `main`, and has `memcpy`.
#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}

/// Defines the program's entry, which exits with 0 if `$check` holds.
#[macro_export]
macro_rules! main {
    ($check:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn main() -> i32 {
            i32::from(!$check)
        }
    };
}
