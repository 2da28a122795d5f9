//! What `calculator` is weighed against.
#![no_std]
#![no_main]

manche_firmware::main!(core::hint::black_box(true));
