package main

import (
	"crypto/sha256"
	"slices"

	"github.com/onflow/cadence/runtime"
	"github.com/onflow/cadence/runtime/common"
)

// Stand-ins for what Flow provides. They are the same in both versions, and no more real than that needs.

func (c *chain) AddAccountKey(owner runtime.Address, key *runtime.PublicKey, hash runtime.HashAlgorithm, weight int) (*runtime.AccountKey, error) {
	added := runtime.AccountKey{PublicKey: key, KeyIndex: int(len(c.Keys[owner])), Weight: weight, HashAlgo: hash}
	c.Keys[owner] = append(slices.Clone(c.Keys[owner]), added)
	return &added, nil
}

func (c *chain) GetAccountKey(owner runtime.Address, index int) (*runtime.AccountKey, error) {
	if index < 0 || int(index) >= len(c.Keys[owner]) {
		return nil, nil
	}
	return &c.Keys[owner][index], nil
}

func (c *chain) RevokeAccountKey(owner runtime.Address, index int) (*runtime.AccountKey, error) {
	c.Keys[owner] = slices.Clone(c.Keys[owner])
	key, _ := c.GetAccountKey(owner, index)
	if key != nil {
		key.IsRevoked = true
	}
	return key, nil
}

func (c *chain) AccountKeysCount(owner runtime.Address) (uint64, error) {
	return uint64(len(c.Keys[owner])), nil
}

func (c *chain) Hash(data []byte, tag string, _ runtime.HashAlgorithm) ([]byte, error) {
	sum := sha256.Sum256(append([]byte(tag), data...))
	return sum[:], nil
}

func (c *chain) VerifySignature([]byte, string, []byte, []byte, runtime.SignatureAlgorithm, runtime.HashAlgorithm) (bool, error) {
	return true, nil
}

func (c *chain) GetBlockAtHeight(height uint64) (runtime.Block, bool, error) {
	return runtime.Block{Height: height, Timestamp: 1e18 + int64(height-1)*1e9}, true, nil
}

func (c *chain) GetCurrentBlockHeight() (uint64, error)                    { return 1, nil }
func (c *chain) ReadRandom([]byte) error                                   { return nil }
func (c *chain) ValidatePublicKey(*runtime.PublicKey) error                { return nil }
func (c *chain) GetAccountBalance(common.Address) (uint64, error)          { return 1e11, nil }
func (c *chain) GetAccountAvailableBalance(common.Address) (uint64, error) { return 1e11, nil }
func (c *chain) GetStorageUsed(runtime.Address) (uint64, error)            { return 1e3, nil }
func (c *chain) GetStorageCapacity(runtime.Address) (uint64, error)        { return 1e9, nil }
