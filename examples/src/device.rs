//! The command protocol of a lamp controller, parsed with no heap: this file needs only `core`.
//!
//! A line holds commands such as `SET LEVEL 2 75; BLINK 1 250 MS; GET LEVEL 2`, in any case.

use core::fmt::{self, Display, Formatter};

manche::grammar! {
    /// One line of commands, which are carried out as they are read.
    #[ignore_case]
    pub grammar Protocol(device: &mut Device);
    type Input = [u8];
    type Error = Refusal;

    skip r"[ \t\r\n]+";
    #[label("a number")]
    token NUMBER = "[0-9]+";

    /// Gives the answer to the line's last question, if it has any.
    pub line: Option<u8> {
        command,
        earlier:line ";" answer:command => answer.or(earlier),
    }

    command: Option<u8> {
        "set" "level" lamp:lamp level:percent => { device.lamps[lamp].level = level; None }
        "blink" lamp:lamp period:duration? => { device.lamps[lamp].blink = period.unwrap_or(500); None }
        "get" "level" lamp:lamp => Some(device.lamps[lamp].level),
        "reset" => { *device = Device::default(); None }
    }

    lamp: usize { n:number => usize::try_from(n).ok().filter(|&n| n < LAMPS).ok_or(Refusal::NoSuchLamp)? }
    percent: u8 { n:number => u8::try_from(n).ok().filter(|&n| n <= 100).ok_or(Refusal::OutOfRange)? }
    duration: u32 {
        number "ms",
        n:number "s" => n.checked_mul(1000).ok_or(Refusal::OutOfRange)?,
    }
    number: u32 { digits:NUMBER => decimal(digits).ok_or(Refusal::OutOfRange)? }
}

/// How many lamps the controller has.
pub const LAMPS: usize = 4;

/// The controller's state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Device {
    /// Its lamps, numbered from 0.
    pub lamps: [Lamp; LAMPS],
}

/// One lamp.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lamp {
    /// Its brightness in percent.
    pub level: u8,
    /// Its period in milliseconds; 0 if it is steady.
    pub blink: u32,
}

/// Why a well-formed command cannot be carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The lamp's number is too high.
    NoSuchLamp,
    /// A level or a period is too high.
    OutOfRange,
}

impl Device {
    /// Carries out a line of commands, on a stack of eight entries.
    ///
    /// # Errors
    /// The first mistake. The commands before it have been carried out.
    pub fn execute(&mut self, line: &[u8]) -> Result<Option<u8>, manche::Error<Refusal>> {
        Protocol::line(self).fixed::<8>().parse(line)
    }
}

fn decimal(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0_u32, |number, digit| {
        number.checked_mul(10)?.checked_add(u32::from(digit - b'0'))
    })
}

impl Display for Refusal {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Refusal::NoSuchLamp => "there is no such lamp",
            Refusal::OutOfRange => "this number is out of range",
        })
    }
}
