//! Seeded inputs. Each generator works out the right answer as it writes, with no parser's help.

pub mod arithmetic;
pub mod json;
pub mod lua;

/// The size of an input, in bytes.
pub const SIZE: usize = 5_000_000;

pub fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(1965)
}

pub fn pick<T: Copy>(random: &mut fastrand::Rng, choices: &[T]) -> T {
    // `usize` would draw differently on a 32-bit machine.
    choices[random.u32(..choices.len() as u32) as usize]
}
