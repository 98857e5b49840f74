import LineBasicNodeMaterial from 'three/src/materials/nodes/LineBasicNodeMaterial.js';
import MeshBasicNodeMaterial from 'three/src/materials/nodes/MeshBasicNodeMaterial.js';
import NodeLibrary from 'three/src/renderers/common/nodes/NodeLibrary.js';

/** The site's build puts this in place of three.js's standard library. It has the materials of the editor's handles. */
export default class UnlitLibrary extends NodeLibrary {
  constructor() {
    super();
    this.addMaterial(MeshBasicNodeMaterial, 'MeshBasicMaterial');
    this.addMaterial(LineBasicNodeMaterial, 'LineBasicMaterial');
  }
}
