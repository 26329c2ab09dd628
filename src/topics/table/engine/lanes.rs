//! 128 truth values side by side: a SIMD register in WebAssembly, a plain integer elsewhere.

pub use implementation::*;

pub const LANE_BITS: u32 = 7;
pub const LANES: u32 = 1 << LANE_BITS;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod implementation {
    use std::arch::wasm32::*;

    pub type Lanes = v128;

    pub fn and(a: Lanes, b: Lanes) -> Lanes {
        v128_and(a, b)
    }

    pub fn xor(a: Lanes, b: Lanes) -> Lanes {
        v128_xor(a, b)
    }

    pub fn from_bits(bits: u128) -> Lanes {
        u64x2(bits as u64, (bits >> 64) as u64)
    }

    pub fn to_bits(lanes: Lanes) -> u128 {
        u128::from(u64x2_extract_lane::<1>(lanes)) << 64 | u128::from(u64x2_extract_lane::<0>(lanes))
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod implementation {
    pub use std::convert::{identity as from_bits, identity as to_bits};

    pub type Lanes = u128;

    pub fn and(a: Lanes, b: Lanes) -> Lanes {
        a & b
    }

    pub fn xor(a: Lanes, b: Lanes) -> Lanes {
        a ^ b
    }
}
