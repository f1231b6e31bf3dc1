export const stakingProxy: string = `
access(all) contract StakingProxy {
  access(all) entitlement NodeOperator
  access(all) let NodeOperatorCapabilityStoragePath: StoragePath
  access(all) let NodeOperatorCapabilityPublicPath: PublicPath
  access(all) struct NodeInfo {
    access(all) let id: String
    access(all) let role: UInt8
    access(all) let networkingAddress: String
    access(all) let networkingKey: String
    access(all) let stakingKey: String
    init(nodeID: String, role: UInt8, networkingAddress: String, networkingKey: String, stakingKey: String)
  }
  access(all) struct interface NodeStakerProxy {
    access(all) fun stakeNewTokens(amount: UFix64)
    access(all) fun stakeUnstakedTokens(amount: UFix64)
    access(all) fun requestUnstaking(amount: UFix64)
    access(all) fun unstakeAll()
    access(all) fun withdrawUnstakedTokens(amount: UFix64)
    access(all) fun withdrawRewardedTokens(amount: UFix64)
  }
  access(all) struct interface NodeDelegatorProxy {
    access(all) fun delegateNewTokens(amount: UFix64)
    access(all) fun delegateUnstakedTokens(amount: UFix64)
    access(all) fun delegateRewardedTokens(amount: UFix64)
    access(all) fun requestUnstaking(amount: UFix64)
    access(all) fun withdrawUnstakedTokens(amount: UFix64)
    access(all) fun withdrawRewardedTokens(amount: UFix64)
  }
  access(all) resource interface NodeStakerProxyHolderPublic {
    access(all) fun addStakingProxy(nodeID: String, proxy: {NodeStakerProxy})
    access(all) fun getNodeInfo(nodeID: String): NodeInfo?
  }
  access(all) resource NodeStakerProxyHolder: NodeStakerProxyHolderPublic {
    init()
    access(NodeOperator) fun addNodeInfo(nodeInfo: NodeInfo)
    access(NodeOperator) fun removeNodeInfo(nodeID: String): NodeInfo
    access(all) fun getNodeInfo(nodeID: String): NodeInfo?
    access(all) fun addStakingProxy(nodeID: String, proxy: {NodeStakerProxy})
    access(NodeOperator) fun removeStakingProxy(nodeID: String): {NodeStakerProxy}
    access(NodeOperator) fun borrowStakingProxy(nodeID: String): {NodeStakerProxy}?
  }
  access(all) fun createProxyHolder(): @NodeStakerProxyHolder
  init()
}
`;
